/** How this site presents itself: its name, logo, contact details and own texts. Nothing here is replicated. */
@NullMarked
package org.openibrd.sites.profile;

import org.jspecify.annotations.NullMarked;
