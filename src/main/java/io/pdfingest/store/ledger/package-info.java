/** Internal. The SQL of the ledger: ingestions, document order, attempts and the outbox. */
@NullMarked
package io.pdfingest.store.ledger;

import org.jspecify.annotations.NullMarked;
