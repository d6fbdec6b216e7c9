// Copies a part of a picture to the viewport, which may be larger by a whole factor. Its pixels stay squares.
uniform sampler2D picture;
// The top left corners: of the part, from the top of the picture, and of the viewport, from the bottom of the canvas.
uniform vec2 source, target;
uniform float magnification;

void main() {
  ivec2 pixel = ivec2(source + abs(gl_FragCoord.xy - target) / magnification);
  gl_FragColor = texelFetch(picture, ivec2(pixel.x, textureSize(picture, 0).y - 1 - pixel.y), 0);
}
