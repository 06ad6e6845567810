/** Commands that answer one query, or a file of them. */
@NullMarked
package dev.quoin.cli.commands.queries;

import org.jspecify.annotations.NullMarked;
