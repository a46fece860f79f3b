/** Handling of text that every layer needs: refusals, folding, spelling, translations, tokens and JSON. */
@NullMarked
package org.openibrd.text;

import org.jspecify.annotations.NullMarked;
