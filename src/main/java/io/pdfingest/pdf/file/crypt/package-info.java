/** Internal. Security handlers and crypt filters (ISO 32000-2 §7.6). */
@NullMarked
package io.pdfingest.pdf.file.crypt;

import org.jspecify.annotations.NullMarked;
