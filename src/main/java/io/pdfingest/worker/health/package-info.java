/** Internal. What a worker tells its operators: liveness, readiness and metrics. */
@NullMarked
package io.pdfingest.worker.health;

import org.jspecify.annotations.NullMarked;
