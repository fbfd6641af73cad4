import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/**
 * Starts an IoTDB node that listens on loopback only. This release binds every port to Java's "any
 * address" whatever its settings say, so that address is made the loopback one first.
 */
public class OnLoopback {
  public static void main(String[] arguments) throws Exception {
    Object addresses = field(InetAddress.class, "impl").get(null);
    field(addresses.getClass(), "anyLocalAddress").set(addresses, InetAddress.getLoopbackAddress());
    if (!new InetSocketAddress(0).getAddress().isLoopbackAddress()) {
      throw new IllegalStateException("This Java cannot be held to loopback. Use Java 17.");
    }
    Object start = new String[] {"-s"};
    Class.forName(arguments[0]).getMethod("main", String[].class).invoke(null, start);
  }

  private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
