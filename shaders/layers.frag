// The blended layers of translucent surfaces, premultiplied.

in vec2 at;

uniform sampler2D image;

out vec4 fragment;

void main() {
    fragment = texture(image, at);
}
