/** Reads and writes Cospas-Sarsat SIT messages. Start at {@link SitParser} and {@link SitWriter}. */
@NullMarked
package org.openibrd.sit;

import org.jspecify.annotations.NullMarked;
