/** The pages on which a provider sends a file, previews it and follows it. */
@NullMarked
package org.openibrd.web.upload;

import org.jspecify.annotations.NullMarked;
