/** Threads for work that goes on in the background, and ways to wait for another thread. */
@NullMarked
package org.openibrd.jobs;

import org.jspecify.annotations.NullMarked;
