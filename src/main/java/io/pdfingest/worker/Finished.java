package io.pdfingest.worker;

/** A job whose work is done, and which waits for its transaction. */
record Finished(Job job, Outcome outcome) {}
