/** Point queries. They run on the calling thread, in off-heap working memory that follows what they touch and is reused. */
@NullMarked
package dev.quoin.core.query;

import org.jspecify.annotations.NullMarked;
