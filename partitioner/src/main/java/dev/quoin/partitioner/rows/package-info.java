/**
 * CSR rows and the vertex order, with the sorts and merges that build them. An <em>arc</em> is one direction of an
 * edge.
 */
@NullMarked
package dev.quoin.partitioner.rows;

import org.jspecify.annotations.NullMarked;
