/** Outgoing mail: letters from templates, a durable queue, and its delivery. */
@NullMarked
package org.openibrd.mail;

import org.jspecify.annotations.NullMarked;
