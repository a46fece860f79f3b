/** The pages of notices: the archive, subscriptions, and the writing of drafts. */
@NullMarked
package org.openibrd.web.notices;

import org.jspecify.annotations.NullMarked;
