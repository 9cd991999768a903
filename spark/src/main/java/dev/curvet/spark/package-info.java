/**
 * Sampling on a Spark cluster: {@link dev.curvet.spark.SparkSampler} in, {@link
 * dev.curvet.spark.SparkFit} out.
 */
@NullMarked
package dev.curvet.spark;

import org.jspecify.annotations.NullMarked;
