/** Commands for distances, spanning forests and topological orders. */
@NullMarked
package dev.quoin.cli.commands.paths;

import org.jspecify.annotations.NullMarked;
