package io.pdfingest.pdf.model;

/** An error code, with a message that says what to do about it. */
public record Failure(ErrorCode code, String message) {}
