/** Uploads that run in the background: their queue, their previews, their files and the letter that ends them. */
@NullMarked
package org.openibrd.upload.job;

import org.jspecify.annotations.NullMarked;
