package dev.curvet.target.internal;

/**
 * How a sampler arranges a model's coordinates: the latents, then each outer block from the inside
 * out, then the other parameters. It is plain data, which a run stores.
 *
 * @param blockSizes the number of coordinates in each outer block
 * @param centred the first of the model's coordinates in each variable whose innovations become
 *     {@link States}, before the map applies
 * @param description what was found and why, for the user
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
public record Split(
    CoordinateMap map,
    int latentCount,
    LatentKind kind,
    int[] blockSizes,
    int[] centred,
    String description) {
  /** Makes one with no outer block and no states. */
  Split(CoordinateMap map, int latentCount, LatentKind kind, String description) {
    this(map, latentCount, kind, new int[0], new int[0], description);
  }
}
