/** Internal. Reads a suspect file in a child JVM, whose death costs no other request. */
@NullMarked
package io.pdfingest.worker.isolation;

import org.jspecify.annotations.NullMarked;
