/** Internal. Ciphers, derived keys and CMS envelopes, from the JDK and Bouncy Castle. */
@NullMarked
package io.pdfingest.pdf.file.crypt.cipher;

import org.jspecify.annotations.NullMarked;
