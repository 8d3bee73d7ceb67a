package io.kitahama.web;

/**
 * A QR code as an SVG path, one unit to a module.
 *
 * @param size of the square, with its quiet border
 */
public record QrCode(int size, String path) {}
