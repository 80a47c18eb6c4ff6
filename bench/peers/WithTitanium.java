import com.apicatalog.jsonld.JsonLd;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.document.RdfDocument;
import com.apicatalog.jsonld.http.media.MediaType;
import com.apicatalog.rdf.Rdf;
import jakarta.json.Json;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** usage: WithTitanium COMMAND FILE [CONTEXT|FRAME] */
public class WithTitanium {
  private static Reader open(String file) throws Exception {
    return Files.newBufferedReader(Path.of(file));
  }

  private static JsonDocument json(String file) throws Exception {
    return JsonDocument.of(open(file));
  }

  public static void main(String[] words) throws Exception {
    try (Writer out = new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), 1 << 16)) {
      switch (words[0]) {
        case "to-rdf" -> Rdf.createWriter(MediaType.N_QUADS, out).write(JsonLd.toRdf(json(words[1])).get());
        case "from-rdf" -> Json.createWriter(out).write(JsonLd.fromRdf(RdfDocument.of(open(words[1]))).get());
        case "expand" -> Json.createWriter(out).write(JsonLd.expand(json(words[1])).get());
        case "compact" -> Json.createWriter(out).write(JsonLd.compact(json(words[1]), json(words[2])).get());
        case "flatten" -> Json.createWriter(out).write(JsonLd.flatten(json(words[1])).get());
        case "frame" -> Json.createWriter(out).write(JsonLd.frame(json(words[1]), json(words[2])).get());
        default -> throw new IllegalArgumentException(words[0]);
      }
    }
  }
}
