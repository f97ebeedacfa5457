#include "math/pipeline.h"

#include <glm/gtc/matrix_transform.hpp>

#include "math/staging.h"
#include "support/near.h"
#include "support/random.h"

namespace frusta {
namespace {

struct Subject {
    Lens lens;
    Pose pose;
    Camera camera;
};

// Every kind of lens in turn: plain, skewed, infinite or oblique, and very deep.
Subject randomSubject(Random& random, int index) {
    Lens lens = random.lens(static_cast<LensKind>(index % 2));
    const int variant = index / 2 % 4;
    if (variant == 1) lens.skew = random.between(-0.3, 0.3);
    if (variant == 2 && lens.isPerspective()) lens.farDistance = infinity;
    if (variant == 2 && !lens.isPerspective()) {
        lens.oblique = Vec2(random.point(1));
        lens.obliquePivot = random.between(1, 9);
    }
    if (variant == 3) lens.farDistance = lens.nearDistance * 1e5;
    const Pose pose = random.pose();
    const Convention convention = random.convention();
    return {lens, pose,
            Camera{projectionMatrix(lens, convention), viewMatrix(pose, convention.handed),
                   convention, wholeImage({640, 480})}};
}

Mat4 randomMatrix(Random& random) {
    Mat4 matrix;
    for (int i = 0; i < 16; ++i) matrix[i / 4][i % 4] = random.below(4) ? random.between(-2, 2) : 0;
    return matrix;
}

Mat4 productToTheDivide(const Pipeline& pipeline) {
    Mat4 product(1);
    for (int i = 0; i <= static_cast<int>(Stage::Ndc); ++i) {
        product = pipeline.factors[static_cast<Stage>(i)] * product;
    }
    return product;
}

// The frustum's corners in the world, with the far ones a little short of an infinite far plane.
std::vector<Vec3> volumeOf(const Camera& camera) {
    const std::array<Vec3, 8> cube = ndcCorners(camera.convention);
    std::vector<Vec3> corners;
    for (std::size_t i = 0; i < cube.size(); ++i) {
        corners.push_back(transformPoint(glm::inverse(camera.clipFromWorld()),
                                         glm::mix(cube[i], cube[i % 4], 1e-3)));
    }
    return corners;
}

TEST(Pipeline, TheStagesUpToTheDivideMultiplyToPVM) {
    Random random(1);
    for (int i = 0; i < 600; ++i) {
        Subject subject = randomSubject(random, i);
        Camera& camera = subject.camera;
        // As if typed by hand; some of these are singular.
        if (i >= 400) camera.clipFromEye = randomMatrix(random);
        if (i >= 400 && i % 2 == 0) setRow(camera.clipFromEye, 3, {0, 0, 0, 2});
        if (i >= 500) camera.eyeFromWorld = randomMatrix(random);
        const Mat4 model = translation(random.point(5)) * scaling(random.point(2));
        const Pipeline pipeline =
            pipelineOf(camera, model, subject.pose.eye, subject.lens.obliquePivot);
        EXPECT_TRUE(isNear(productToTheDivide(pipeline), camera.clipFromWorld() * model)) << i;
    }
}

TEST(Pipeline, AFrustumsFactorsAreTheTextbooks) {
    const double l = -1, r = 3, b = -0.5, t = 2, n = 2, f = 9;
    const Pipeline pipeline = pipelineOf({glm::frustum(l, r, b, t, n, f)}, Mat4(1), Vec3(0));
    Mat4 shear(1);
    shear[2] = {(r + l) / (2 * n), (t + b) / (2 * n), 1, 0};
    EXPECT_TRUE(isNear(pipeline.factors[Stage::Shear], shear));
    EXPECT_TRUE(
        isNear(pipeline.factors[Stage::Scale], scaling({2 * n / (r - l), 2 * n / (t - b), 1})));
    EXPECT_TRUE(isNear(pipeline.factors[Stage::Clip], glm::frustum(-n, n, -n, n, n, f)));
}

TEST(Pipeline, OrthoIsATranslationAndThenAScale) {
    const Pipeline pipeline = pipelineOf({glm::ortho(-1., 3., 0., 1., 2., 10.)}, Mat4(1), Vec3(0));
    EXPECT_TRUE(isNear(pipeline.factors[Stage::Shear], Mat4(1)));
    EXPECT_TRUE(isNear(pipeline.factors[Stage::Scale], translation({-1, -0.5, 6})));
    EXPECT_TRUE(isNear(pipeline.factors[Stage::Clip], scaling({0.5, 2, -0.25})));
}

TEST(Pipeline, ARotationInPartIsTheSameRotationByPartOfItsAngle) {
    Random random(2);
    for (int i = 0; i < 100; ++i) {
        const Vec3 axis = random.point(1);
        const double angle = random.between(-3.1, 3.1), share = random.between(0, 1);
        EXPECT_TRUE(isNear(partWay(glm::rotate(Mat4(1), angle, axis), share),
                           glm::rotate(Mat4(1), angle * share, axis)));
    }
}

TEST(Staging, NoMomentPassesThroughWZeroOrTurnsInsideOut) {
    Random random(3);
    for (int i = 0; i < 160; ++i) {
        const auto [lens, pose, camera] = randomSubject(random, i);
        const std::vector<Vec3> volume = volumeOf(camera);
        const Staging staging(pipelineOf(camera, Mat4(1), pose.eye, lens.obliquePivot), camera,
                              rotation(90 * (i % 3), {1, 0, 0}), volume);
        const double handedness = glm::determinant(staging.setFromWorld(0));
        for (int frame = 0; frame <= 180; ++frame) {
            const Mat4 matrix = staging.setFromWorld(frame / 20.0);
            ASSERT_GT(glm::determinant(matrix) / handedness, 0) << i << " at " << frame / 20.0;
            for (const Vec3& corner : volume) ASSERT_GT((matrix * Vec4(corner, 1)).w, 0) << i;
        }
    }
}

TEST(Staging, EachStepEndsWhereTheNextStartsAndTheLastAtNdc) {
    Random random(4);
    for (int i = 0; i < 200; ++i) {
        auto [lens, pose, camera] = randomSubject(random, i);
        // Mirrors, and a V that is not rigid.
        if (i % 5 == 0) camera.clipFromEye = scaling({-1, 1, 1}) * camera.clipFromEye;
        if (i % 7 == 0) camera.eyeFromWorld = scaling(random.point(2)) * camera.eyeFromWorld;
        const std::vector<Vec3> volume = volumeOf(camera);
        const Staging staging(pipelineOf(camera, Mat4(1), pose.eye), camera, Mat4(1), volume);
        for (const Vec3& corner : volume) {
            const auto at = [&](double moment) {
                return transformPoint(staging.flattening(moment) * staging.setFromWorld(moment),
                                      corner);
            };
            for (int stage = 1; stage < stageCount; ++stage) {
                EXPECT_TRUE(isNear(at(stage - 1e-7), at(stage + 1e-7), 1e-5)) << i << ", " << stage;
            }
            const Vec3 ndc = transformPoint(camera.clipFromWorld(), corner);
            EXPECT_TRUE(isNear(at(7), transformPoint(staging.setFromNdc(), ndc), 1e-6)) << i;
        }
    }
}

}  // namespace
}  // namespace frusta
