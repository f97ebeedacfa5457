// The lens, and the matrix P that it makes: clipFromEye.
#pragma once

#include "convention.h"
#include "linear.h"

namespace frusta {

enum class LensKind { Perspective, Parallel };

// The arguments of glFrustum or glOrtho. Only a perspective lens may have an infinite far.
struct Lens {
    LensKind kind = LensKind::Perspective;
    double left = -1;
    double right = 1;
    double bottom = -1;
    double top = 1;
    double nearDistance = 1;
    double farDistance = 100;
    // A calibration's skew over fx: x' = x − skew·y.
    double skew = 0;
    // Oblique parallel: (x', y') = (x, y) + oblique·(d − obliquePivot), at distance d.
    Vec2 oblique{0};
    double obliquePivot = 0;

    bool isPerspective() const { return kind == LensKind::Perspective; }
    bool operator==(const Lens&) const = default;
};

// t = n·tan(fovy/2), r = aspect·t, with fovy in degrees, as gluPerspective.
Lens perspectiveLens(double fovy, double aspect, double nearDistance, double farDistance);

// fovy = atan(t/n) − atan(b/n) in degrees, and fovx likewise. For a perspective lens.
double fovyOf(const Lens& lens);
double fovxOf(const Lens& lens);
// (r − l) / (t − b)
double aspectOf(const Lens& lens);
// The lesser and the greater of near and far.
Vec2 planesOf(const Lens& lens);

// Right-handed, with clip depth −1…1:
//
//   2n/(r−l)  0         (r+l)/(r−l)   0              2/(r−l)  0        0         −(r+l)/(r−l)
//   0         2n/(t−b)  (t+b)/(t−b)   0              0        2/(t−b)  0         −(t+b)/(t−b)
//   0         0         −(f+n)/(f−n)  −2fn/(f−n)     0        0        −2/(f−n)  −(f+n)/(f−n)
//   0         0         −1            0              0        0        0         1
//
// Reversed Z negates row 3, clip depth 0…1 then averages it with row 4, y down negates row 2, and
// left-handed negates column 3. The lens must have l ≠ r, b ≠ t, n ≠ f and, in perspective, n > 0.
Mat4 projectionMatrix(const Lens& lens, const Convention& convention = {});

// (A, B) of z_clip = A·d + B, at distance d in front of the eye.
Vec2 depthCoefficients(const Lens& lens, const Convention& convention);

// The lens that has this matrix's window, and its near and far along the view axis. Exact for
// whatever projectionMatrix makes; empty when the matrix is like no lens in this convention.
std::optional<Lens> lensOf(const Mat4& clipFromEye, const Convention& convention);

}  // namespace frusta
