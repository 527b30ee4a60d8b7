#version 300 es
precision highp float;
precision highp int;

const float PI = 3.14159265358979;

// A Projector's fields, for the plain map or for a perspective.
uniform bool isFlat;
uniform mat3 axes;
uniform vec2 offset;
// In device pixels: the canvas, and one unit of the projector's plane.
uniform vec2 size;
uniform float radius;
