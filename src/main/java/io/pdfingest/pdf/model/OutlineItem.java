package io.pdfingest.pdf.model;

import org.jspecify.annotations.Nullable;

/** A bookmark. Levels count from 0, and a colour is {@code #rrggbb}. */
public record OutlineItem(
    int level,
    String title,
    @Nullable Integer page,
    @Nullable View view,
    @Nullable String uri,
    boolean open,
    boolean bold,
    boolean italic,
    @Nullable String color) {}
