/** A site's home folder and its settings. */
@NullMarked
package org.openibrd.config;

import org.jspecify.annotations.NullMarked;
