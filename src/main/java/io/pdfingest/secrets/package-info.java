/** Internal. Reads passwords, private keys and file keys from where operators keep them. */
@NullMarked
package io.pdfingest.secrets;

import org.jspecify.annotations.NullMarked;
