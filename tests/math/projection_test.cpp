#include "math/projection.h"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_projection.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "math/viewport.h"
#include "support/near.h"
#include "support/random.h"

namespace frusta {
namespace {

constexpr Convention zeroToOne = conventionOf(Api::WebGpu),
                     leftHanded = conventionOf(Api::Direct3d);

TEST(Projection, MatchesGlm) {
    Random random(1);
    for (int i = 0; i < 200; ++i) {
        Lens lens = random.lens(LensKind::Perspective);
        const double l = lens.left, r = lens.right, b = lens.bottom, t = lens.top;
        const double n = lens.nearDistance, f = lens.farDistance;
        EXPECT_TRUE(isNear(projectionMatrix(lens), glm::frustumRH_NO(l, r, b, t, n, f)));
        EXPECT_TRUE(isNear(projectionMatrix(lens, zeroToOne), glm::frustumRH_ZO(l, r, b, t, n, f)));
        lens.kind = LensKind::Parallel;
        EXPECT_TRUE(isNear(projectionMatrix(lens), glm::orthoRH_NO(l, r, b, t, n, f)));
        EXPECT_TRUE(isNear(projectionMatrix(lens, leftHanded), glm::orthoLH_ZO(l, r, b, t, n, f)));

        const double fovy = random.between(1, 170), aspect = random.between(0.3, 3);
        EXPECT_TRUE(isNear(projectionMatrix(perspectiveLens(fovy, aspect, n, f), leftHanded),
                           glm::perspectiveLH_ZO(toRadians(fovy), aspect, n, f)));
        EXPECT_TRUE(isNear(projectionMatrix(perspectiveLens(fovy, aspect, n, infinity)),
                           glm::infinitePerspectiveRH(toRadians(fovy), aspect, n)));
    }
}

TEST(Projection, TakesTheFrustumsCornersToTheCubesInEveryConvention) {
    Random random(2);
    for (int i = 0; i < 400; ++i) {
        const Lens lens = random.lens(static_cast<LensKind>(i % 2));
        const Convention convention = random.convention();
        for (unsigned corner = 0; corner < 8; ++corner) {
            const double d = corner & 4 ? lens.farDistance : lens.nearDistance;
            const double spread = lens.isPerspective() ? d / lens.nearDistance : 1;
            const Vec3 eye((corner & 1 ? lens.right : lens.left) * spread,
                           (corner & 2 ? lens.top : lens.bottom) * spread,
                           convention.forward() * d);
            EXPECT_TRUE(isNear(transformPoint(projectionMatrix(lens, convention), eye),
                               ndcCorners(convention)[corner]));
        }
    }
}

TEST(Projection, TimesItsInverseIsTheIdentity) {
    Random random(3);
    for (int i = 0; i < 400; ++i) {
        const Lens lens = random.lens(static_cast<LensKind>(i % 2));
        const Mat4 p = projectionMatrix(lens, random.convention());
        EXPECT_TRUE(isNear(p * inverseOf(p).value(), Mat4(1)));
    }
}

TEST(Projection, GivesItsLensBack) {
    Random random(4);
    for (int i = 0; i < 400; ++i) {
        const Lens lens = random.lens(static_cast<LensKind>(i % 2));
        const Convention convention = random.convention();
        const Lens back = lensOf(projectionMatrix(lens, convention), convention).value();
        EXPECT_TRUE(isNear(Vec4(back.left, back.top, back.nearDistance, back.farDistance),
                           Vec4(lens.left, lens.top, lens.nearDistance, lens.farDistance)));
    }
}

TEST(Projection, ScalesTangentsNotAnglesByTheAspect) {
    EXPECT_NEAR(fovxOf(perspectiveLens(90, std::sqrt(3.0), 1, 10)), 120, 1e-12);
}

TEST(Projection, ReversedInfiniteDepthRowIsExact) {
    Convention reversed = zeroToOne;
    reversed.reversedZ = true;
    const Mat4 p = projectionMatrix(perspectiveLens(60, 1, 0.1, infinity), reversed);
    EXPECT_EQ(rowOf(p, 2), Vec4(0, 0, 0, 0.1));
}

TEST(View, MatchesGlmWhenUpIsNeitherUnitNorSquareToTheAxis) {
    Random random(5);
    for (int i = 0; i < 200; ++i) {
        const Pose pose = random.pose();
        EXPECT_TRUE(isNear(viewMatrix(pose), glm::lookAtRH(pose.eye, pose.target, pose.up)));
        EXPECT_TRUE(isNear(viewMatrix(pose, Handedness::Left),
                           glm::lookAtLH(pose.eye, pose.target, pose.up)));
    }
}

TEST(Viewport, ProjectMatchesGlm) {
    Random random(6);
    for (int i = 0; i < 200; ++i) {
        const Camera camera{projectionMatrix(random.lens(LensKind::Perspective)),
                            viewMatrix(random.pose()),
                            {},
                            wholeImage({640, 480})};
        const Vec3 point = random.point(2);
        EXPECT_TRUE(isNear(project(camera, {point, 1}).image.value().window,
                           glm::projectNO(point, camera.eyeFromWorld, camera.clipFromEye,
                                          camera.viewport.rectangle)));
    }
}

TEST(Viewport, UnprojectUndoesProjectInEveryConvention) {
    Random random(7);
    for (int i = 0; i < 400; ++i) {
        const Convention convention = random.convention();
        const Camera camera{projectionMatrix(random.lens(static_cast<LensKind>(i % 2)), convention),
                            viewMatrix(random.pose(), convention.handed),
                            convention,
                            {{640, 480}, {10, 20, 300, 200}, {0.2, 0.9}}};
        const Vec4 point(random.point(2), 1);
        const Vec3 window = project(camera, point).image.value().window;
        EXPECT_TRUE(isNear(unproject(camera, window).value(), point, 1e-8));
    }
}

}  // namespace
}  // namespace frusta
