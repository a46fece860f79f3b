/** The pages on which an administrator watches the federation. */
@NullMarked
package org.openibrd.web.sync;

import org.jspecify.annotations.NullMarked;
