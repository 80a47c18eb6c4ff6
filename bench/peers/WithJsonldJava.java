import com.github.jsonldjava.core.JsonLdOptions;
import com.github.jsonldjava.core.JsonLdProcessor;
import com.github.jsonldjava.utils.JsonUtils;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** usage: WithJsonldJava to-rdf|from-rdf FILE */
public class WithJsonldJava {
  public static void main(String[] words) throws Exception {
    String text = Files.readString(Path.of(words[1]));
    JsonLdOptions nquads = new JsonLdOptions();
    nquads.format = "application/n-quads";
    String result = words[0].equals("to-rdf")
        ? (String) JsonLdProcessor.toRDF(JsonUtils.fromString(text), nquads)
        : JsonUtils.toString(JsonLdProcessor.fromRDF(text, nquads));
    System.out.write(result.getBytes(StandardCharsets.UTF_8));
    System.out.flush();
  }
}
