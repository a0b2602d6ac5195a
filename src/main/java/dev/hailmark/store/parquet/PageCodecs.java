package dev.hailmark.store.parquet;

import com.github.luben.zstd.ZstdDecompressCtx;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks the pages of one file. parquet-java opens a zstd stream for each page, which costs more
 * than unpacking an hour's small one.
 */
final class PageCodecs implements CompressionCodecFactory {
  private @Nullable ZstdPages zstd;
  private @Nullable CompressionCodecFactory others;

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    if (codec == CompressionCodecName.ZSTD) {
      zstd = zstd == null ? new ZstdPages(new ZstdDecompressCtx()) : zstd;
      return zstd;
    }
    others = others == null ? HadoopCodecs.newFactory(new Configuration(false), 0) : others;
    return others.getDecompressor(codec);
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("These codecs only read");
  }

  @Override
  public void release() {
    if (zstd != null) {
      zstd.release();
    }
    if (others != null) {
      others.release();
    }
  }

  private record ZstdPages(ZstdDecompressCtx context) implements BytesInputDecompressor {
    @Override
    public BytesInput decompress(BytesInput packed, int size) throws IOException {
      byte[] page =
          context.decompress(packed.toInputStream().readNBytes((int) packed.size()), size);
      if (page.length != size) {
        throw new IOException("A page has " + page.length + " of its " + size + " bytes");
      }
      return BytesInput.from(page);
    }

    @Override
    public void decompress(ByteBuffer packed, int packedSize, ByteBuffer page, int size) {
      throw new UnsupportedOperationException("Pages are unpacked on the heap");
    }

    @Override
    public void release() {
      context.close();
    }
  }
}
