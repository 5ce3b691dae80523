package io.pdfingest.pdf.model;

import org.jspecify.annotations.Nullable;

/**
 * A run of characters without a space.
 *
 * @param shape the number of the link that covers it
 */
public record Token(String text, Kind kind, @Nullable Integer shape, Box box) {
  /** Whether a token is plain text, or under a link. */
  public enum Kind implements Coded {
    TEXT,
    LINK,
    EMAIL
  }

  public Token(String text, Box box) {
    this(text, Kind.TEXT, null, box);
  }
}
