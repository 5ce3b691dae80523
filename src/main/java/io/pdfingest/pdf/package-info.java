/** The reader's front door: bytes and options in, a document's parts out, page by page. */
@NullMarked
package io.pdfingest.pdf;

import org.jspecify.annotations.NullMarked;
