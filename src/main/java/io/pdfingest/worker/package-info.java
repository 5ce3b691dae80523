/**
 * Internal. Kafka in, events out. A request passes {@link io.pdfingest.worker.Intake}, {@link
 * io.pdfingest.worker.Admissions}, {@link io.pdfingest.worker.Fetching}, {@link
 * io.pdfingest.worker.Reading}, {@link io.pdfingest.worker.Committer} and {@link
 * io.pdfingest.worker.Relay}, each with threads of its own; only then may its offset be committed.
 */
@NullMarked
package io.pdfingest.worker;

import org.jspecify.annotations.NullMarked;
