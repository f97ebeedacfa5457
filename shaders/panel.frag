in vec2 uv;
in vec4 colour;

uniform sampler2D atlas;

out vec4 fragment;

void main() {
    fragment = vec4(colour.rgb, 1.0) * (colour.a * texture(atlas, uv).r);
}
