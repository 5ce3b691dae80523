/** Internal. Runs a real Kafka broker and a real PostgreSQL in a data folder. */
@NullMarked
package io.pdfingest.embedded;

import org.jspecify.annotations.NullMarked;
