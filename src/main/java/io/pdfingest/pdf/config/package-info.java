/** What a caller tells the reader: options, limits and credentials. */
@NullMarked
package io.pdfingest.pdf.config;

import org.jspecify.annotations.NullMarked;
