package io.pdfingest.format;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;

/**
 * Writes blocks one after another. Where a column or a page ends in mid-paragraph, it sets aside
 * the footnotes and figures that follow, until it is known whether the paragraph goes on.
 */
final class MarkdownFlow {
  private static final int MOST_CHARACTERS_ASIDE = 50_000;

  private final Writer out;
  private final StringBuilder held = new StringBuilder();
  private final StringBuilder aside = new StringBuilder();
  private boolean heldIsItem;

  MarkdownFlow(OutputStream out) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
  }

  void add(String block, boolean item) {
    writeHeld(item && heldIsItem && aside.isEmpty() ? "\n" : "\n\n");
    held.append(block);
    heldIsItem = item;
  }

  boolean hasRoomAside() {
    return aside.length() < MOST_CHARACTERS_ASIDE;
  }

  /** Adds a block that is written once the held one is complete. */
  void addAside(String block) {
    aside.append("\n\n").append(block);
  }

  /** Goes on with the last block, and gives up waiting for the rest of a paragraph before it. */
  void extend(String text) {
    writeHeld("");
    held.append(text);
    heldIsItem = false;
  }

  /** Goes on with the held block. The joint may shorten it, and gives what comes between. */
  void resume(Function<StringBuilder, String> joint, String text) {
    String separator = joint.apply(held);
    write(held.append(separator));
    held.setLength(0);
    held.append(text);
  }

  void finish() {
    writeHeld("\n");
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void writeHeld(String end) {
    if (!held.isEmpty()) {
      write(held.append(aside).append(end));
      held.setLength(0);
      aside.setLength(0);
    }
  }

  private void write(CharSequence text) {
    try {
      out.append(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
