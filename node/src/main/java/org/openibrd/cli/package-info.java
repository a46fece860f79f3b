/** The commands. */
@NullMarked
package org.openibrd.cli;

import org.jspecify.annotations.NullMarked;
