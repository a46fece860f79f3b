/** Reads a provider's file into rows of named fields, whatever its format and encoding, and says what is damaged. */
@NullMarked
package org.openibrd.upload.file;

import org.jspecify.annotations.NullMarked;
