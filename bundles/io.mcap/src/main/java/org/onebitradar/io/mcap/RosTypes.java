package org.onebitradar.io.mcap;

/** The fields of the two standard message types, as ROS 2 has them from Humble on. */
final class RosTypes {
    private static final String HEADER = used("std_msgs/Header", "builtin_interfaces/Time stamp, string frame_id")
            + used("builtin_interfaces/Time", "int32 sec, uint32 nanosec");
    private static final String XYZ = "float64 x, float64 y, float64 z";

    static final String POINT_CLOUD = lines(
                    "std_msgs/Header header, uint32 height, uint32 width, sensor_msgs/PointField[] fields, bool is_bigendian, uint32 point_step, uint32 row_step, uint8[] data, bool is_dense")
            + HEADER
            + used(
                    "sensor_msgs/PointField",
                    "uint8 INT8=1, uint8 UINT8=2, uint8 INT16=3, uint8 UINT16=4, uint8 INT32=5, uint8 UINT32=6, uint8 FLOAT32=7, uint8 FLOAT64=8, string name, uint32 offset, uint8 datatype, uint32 count");

    static final String MARKERS = lines("visualization_msgs/Marker[] markers")
            + used(
                    "visualization_msgs/Marker",
                    "int32 ARROW=0, int32 CUBE=1, int32 SPHERE=2, int32 CYLINDER=3, int32 LINE_STRIP=4, int32 LINE_LIST=5, int32 CUBE_LIST=6, int32 SPHERE_LIST=7, int32 POINTS=8,"
                            + " int32 TEXT_VIEW_FACING=9, int32 MESH_RESOURCE=10, int32 TRIANGLE_LIST=11, int32 ADD=0, int32 MODIFY=0, int32 DELETE=2, int32 DELETEALL=3,"
                            + " std_msgs/Header header, string ns, int32 id, int32 type, int32 action, geometry_msgs/Pose pose, geometry_msgs/Vector3 scale, std_msgs/ColorRGBA color,"
                            + " builtin_interfaces/Duration lifetime, bool frame_locked, geometry_msgs/Point[] points, std_msgs/ColorRGBA[] colors, string texture_resource,"
                            + " sensor_msgs/CompressedImage texture, visualization_msgs/UVCoordinate[] uv_coordinates, string text, string mesh_resource,"
                            + " visualization_msgs/MeshFile mesh_file, bool mesh_use_embedded_materials")
            + HEADER
            + used("geometry_msgs/Pose", "geometry_msgs/Point position, geometry_msgs/Quaternion orientation")
            + used("geometry_msgs/Point", XYZ)
            + used("geometry_msgs/Quaternion", XYZ + ", float64 w")
            + used("geometry_msgs/Vector3", XYZ)
            + used("std_msgs/ColorRGBA", "float32 r, float32 g, float32 b, float32 a")
            + used("builtin_interfaces/Duration", "int32 sec, uint32 nanosec")
            + used("sensor_msgs/CompressedImage", "std_msgs/Header header, string format, uint8[] data")
            + used("visualization_msgs/UVCoordinate", "float32 u, float32 v")
            + used("visualization_msgs/MeshFile", "string filename, uint8[] data");

    private RosTypes() {}

    private static String lines(String fields) {
        return fields.replace(", ", "\n") + "\n";
    }

    private static String used(String type, String fields) {
        return "=".repeat(80) + "\nMSG: " + type + "\n" + lines(fields);
    }
}
