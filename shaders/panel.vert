// Dear ImGui's vertices, in pixels from the top left.

layout(location = 0) in vec2 position;
layout(location = 1) in vec2 uvIn;
layout(location = 2) in vec4 colourIn;

uniform vec2 size;

out vec2 uv;
out vec4 colour;

void main() {
    gl_Position = vec4((position / size * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
    uv = uvIn;
    colour = colourIn;
}
