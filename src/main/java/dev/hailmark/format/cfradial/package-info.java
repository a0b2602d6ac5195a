/** CfRadial 1 and 2, the NetCDF formats of research radars. */
@NullMarked
package dev.hailmark.format.cfradial;

import org.jspecify.annotations.NullMarked;
