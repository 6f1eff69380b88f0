@tool
## One surface of a mesh, laid out as forward/mesh_inputs.glsl reads it.

const ARRAYS := [
	Mesh.ARRAY_VERTEX, Mesh.ARRAY_NORMAL, Mesh.ARRAY_COLOR, Mesh.ARRAY_TEX_UV, Mesh.ARRAY_TEX_UV2,
	Mesh.ARRAY_BONES, Mesh.ARRAY_WEIGHTS,
]

var box: AABB
## By bone: round the vertices that hang on it. Empty if the surface has no skin.
var bone_boxes: Array
var morph_count := 0
## Whether the mesh has changed since.
var stale := false

var _vertex_bytes: PackedByteArray
var _indices: PackedInt32Array
var _vertex_buffer: RID
var _index_buffer: RID
var _index_array: RID


static func has_triangles(mesh: Mesh, surface: int) -> bool:
	if mesh is ArrayMesh:
		return mesh.surface_get_primitive_type(surface) == Mesh.PRIMITIVE_TRIANGLES \
				and not mesh.surface_get_format(surface) & Mesh.ARRAY_FLAG_USE_2D_VERTICES
	return mesh is PrimitiveMesh and mesh is not PointMesh


func _init(mesh: Mesh, surface: int) -> void:
	mesh.changed.connect(func() -> void: stale = true, CONNECT_ONE_SHOT)
	var stored := RenderingServer.mesh_get_surface(mesh.get_rid(), surface)
	box = stored.aabb
	bone_boxes = stored.get("bone_aabbs", [])
	var arrays := mesh.surface_get_arrays(surface)
	var count: int = arrays[Mesh.ARRAY_VERTEX].size()
	_indices = arrays[Mesh.ARRAY_INDEX] if arrays[Mesh.ARRAY_INDEX] else PackedInt32Array(range(count))

	var header := PackedInt32Array()
	var words := PackedByteArray()
	for kind: int in ARRAYS:
		header.append(words.size() >> 2 if arrays[kind] else -1)
		if arrays[kind]:
			words.append_array(arrays[kind].to_byte_array())
	header.append(words.size() >> 2)
	for morph: Array in mesh.surface_get_blend_shape_arrays(surface):
		morph_count += 1
		words.append_array(morph[Mesh.ARRAY_VERTEX].to_byte_array())
		words.append_array(morph[Mesh.ARRAY_NORMAL if morph[Mesh.ARRAY_NORMAL] else Mesh.ARRAY_VERTEX].to_byte_array())
	@warning_ignore("integer_division")
	var bones_per_vertex: int = arrays[Mesh.ARRAY_BONES].size() / count if arrays[Mesh.ARRAY_BONES] else 0
	var absolute: bool = morph_count > 0 and mesh.blend_shape_mode == Mesh.BLEND_SHAPE_MODE_NORMALIZED
	header.append_array([count, bones_per_vertex, morph_count, int(absolute)])
	_vertex_bytes = header.to_byte_array() + words


## The storage buffer of the vertices, and the index array. For the rendering thread.
func uploaded(device: RenderingDevice) -> Array[RID]:
	if not _vertex_buffer.is_valid():
		_vertex_buffer = device.storage_buffer_create(_vertex_bytes.size(), _vertex_bytes)
		_index_buffer = device.index_buffer_create(_indices.size(), device.INDEX_BUFFER_FORMAT_UINT32, _indices.to_byte_array())
		_index_array = device.index_array_create(_index_buffer, 0, _indices.size())
		_vertex_bytes = []
		_indices = []
	return [_vertex_buffer, _index_array]


func _notification(what: int) -> void:
	if what == NOTIFICATION_PREDELETE and _vertex_buffer.is_valid():
		for buffer: RID in [_vertex_buffer, _index_buffer]:
			RenderingServer.call_on_render_thread(RenderingServer.get_rendering_device().free_rid.bind(buffer))
