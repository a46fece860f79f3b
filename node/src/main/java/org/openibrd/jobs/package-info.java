/** Threads for work that goes on in the background. */
@NullMarked
package org.openibrd.jobs;

import org.jspecify.annotations.NullMarked;
