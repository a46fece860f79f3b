/** What the pages and the API share: routes as data, requests, replies, rate limits and the listener. */
@NullMarked
package org.openibrd.http;

import org.jspecify.annotations.NullMarked;
