/**
 * Point queries. They run on the calling thread, in reusable off-heap memory that grows with the vertices they touch.
 */
@NullMarked
package dev.quoin.core.query;

import org.jspecify.annotations.NullMarked;
