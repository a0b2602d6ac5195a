/** HDF5 and NetCDF files as one tree of groups, variables and attributes. */
@NullMarked
package dev.hailmark.format.tree;

import org.jspecify.annotations.NullMarked;
