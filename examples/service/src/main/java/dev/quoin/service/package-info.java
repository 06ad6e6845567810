/** An example of embedding Quoin. See docs/embedding.md. */
@NullMarked
package dev.quoin.service;

import org.jspecify.annotations.NullMarked;
