in vec3 place;
in vec3 normal;
in vec4 tint;
in vec2 uv;
in vec3 insideFirst;
in vec3 insideSecond;
in float eyeDistance;
// Clip z, and the part of it that grows with distance.
in vec2 clipZ;

uniform vec4 colour;
uniform sampler2D image;
uniform vec4 light;
uniform vec4 viewer;
uniform vec3 up;
uniform vec3 lightColour;
uniform float ambient;
uniform float mirror;
uniform vec4 grey;
uniform sampler2D ramp;
// The ramp's two ends, and 1 if they are logarithms.
uniform vec3 rampSpan;
uniform mat4 clipFromEye;
uniform vec2 depthRange;
uniform vec2 depthOffset;
uniform bool clampsDepth;

out vec4 fragment;

vec3 direction(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-36));
}

// The normal on the side that is seen.
vec3 seenNormal() {
    vec3 face = mirror * cross(direction(dFdx(place)), direction(dFdy(place)));
#ifdef NORMALS
    return direction(dot(normal, face) < 0.0 ? -normal : normal);
#else
    return direction(face);
#endif
}

// A sky that is brighter above, the light, and a little from the viewer so that no side is flat.
vec3 lighting() {
    vec3 n = seenNormal();
    float sky = 0.85 + 0.15 * dot(n, up);
    float lit = max(dot(n, direction(light.xyz - place * light.w)), 0.0);
    float fill = abs(dot(n, direction(viewer.xyz - place * viewer.w)));
    return ambient * (sky + 0.3 * fill) + (1.0 - ambient) * lit * lightColour;
}

// What GL would have stored, had it glClipControl.
float windowDepth() {
    // Interpolation rounds, so take whichever of the two is smaller.
    float z = abs(clipZ.y) < abs(clipZ.x) ? clipZ.y + clipFromEye[3].z : clipZ.x;
    float ndc = z * gl_FragCoord.w;
    float depth = depthRange.x + (depthRange.y - depthRange.x) * ndc;
    float slope = max(abs(dFdx(depth)), abs(dFdy(depth)));
    float unit = exp2(floor(log2(max(depth, 1e-30))) - 23.0);
    depth += depthOffset.x * slope + depthOffset.y * unit;
    // Remapping rounds a z just below 0 onto the plane, where GL no longer clips it.
    if (clampsDepth) return clamp(depth, min(depthRange.x, depthRange.y), max(depthRange.x, depthRange.y));
    if (ndc < 0.0) discard;
    // Away from 0 remapping loses nothing, and GL's own depth has been rounded less often.
    return ndc > 0.5 ? gl_FragCoord.z : depth;
}

void main() {
#ifdef WRITE_DEPTH
    gl_FragDepth = windowDepth();
#endif
#ifdef DISTANCE
    fragment = vec4(eyeDistance);
#else
    vec3 shade = colour.rgb;
#ifdef COLOURS
    shade *= tint.rgb;
#endif
#ifdef TEXTURE
    shade *= texture(image, uv).rgb;
#endif
#ifdef RAMP
    float along = rampSpan.z > 0.0 ? log(max(eyeDistance, 1e-30)) : eyeDistance;
    vec4 over = texture(ramp, vec2((along - rampSpan.x) / (rampSpan.y - rampSpan.x), 0.5));
    shade = mix(shade, over.rgb, over.a);
#endif
#ifdef GREY
    vec3 inside = min(insideFirst, insideSecond);
    if (min(inside.x, min(inside.y, inside.z)) < 0.0) shade = grey.rgb;
#endif
#ifdef LIT
    shade *= lighting();
#endif
    fragment = vec4(min(shade, 1.0), 1.0) * colour.a;
#endif
}
