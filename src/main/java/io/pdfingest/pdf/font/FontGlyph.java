package io.pdfingest.pdf.font;

/**
 * What one character code stands for.
 *
 * @param text its characters, U+FFFD if they are unknown, or empty if it stands for none
 * @param advance in text space at size 1: to the right, or downwards in vertical writing
 * @param codeLength the bytes that the code takes in a string
 * @param wordSpace whether word spacing applies, as it does to the single byte 32 (§9.3.3)
 */
public record FontGlyph(String text, float advance, int codeLength, boolean wordSpace) {}
