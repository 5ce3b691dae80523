/**
 * Internal. All SQL: the schema, documents and their content, search, and the ledger of requests.
 */
@NullMarked
package io.pdfingest.store;

import org.jspecify.annotations.NullMarked;
