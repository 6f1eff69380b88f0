@tool
## What a scene holds at one frame: its meshes, its lights and its marks. It keeps no nodes, so any thread may read it.

const Atmosphere := preload("atmosphere.gd")
const Facts := preload("facts.gd")
const Geometry := preload("geometry.gd")
const Lights := preload("lights.gd")
const Surface := preload("surface.gd")

## The look draws what is on this layer, the twentieth, even if the camera culls it. Godot is then spared the work.
const OWN_LAYER := 1 << 19


## What lasts from frame to frame.
class Memory:
	var holder: Node
	var geometries := {}
	var plain_material := StandardMaterial3D.new()
	var count := -1
	var diagonal := 1.0


## The instances of one surface that are drawn alike.
class Batch:
	var geometry: Geometry
	var surface: Surface
	var marked: bool
	var sky: bool
	var casts: bool
	var shown: bool  # false if it only casts, or if Godot blends it over the look
	var mirrored: bool
	var skinned: bool
	var box: AABB  # as posed
	var pose: PackedVector4Array
	var transforms: Array[Transform3D]
	var colors: PackedColorArray
	var numbers: PackedInt32Array


## The look's parameters, by section and uniform.
var values: Dictionary
var tables: Facts
var batches: Array[Batch]
var surfaces := {}  # by material
var lights := Lights.new()
## Null unless the game's light is laid over the look.
var atmosphere: Atmosphere
var bounds := AABB(Vector3.ZERO, -Vector3.ONE)
## Of the scene; measured anew only when things come or go, so that lines do not change as they move.
var diagonal: float
## Each is a centre and a radius.
var balls: PackedVector4Array
var all_marked: bool
var transparent_viewport: bool

var _memory: Memory
var _geometries := {}
var _by_key := {}
var _marked_boxes := {}  # by the node that has the mark
var _camera_layers := -1
var _count := 0


## A box of negative size is empty.
static func merged(a: AABB, b: AABB) -> AABB:
	return b if a.size.x < 0 else a if b.size.x < 0 else a.merge(b)


## [param holder] is the node that has the effect.
func _init(holder: Node, look_values: Dictionary, look_tables: Facts, memory: Memory, game_light: bool) -> void:
	values = look_values
	tables = look_tables
	_memory = memory
	var viewport := holder.get_viewport()
	var camera: Camera3D = holder if holder is Camera3D else viewport.get_camera_3d()
	if camera and not Engine.is_editor_hint():
		_camera_layers = camera.cull_mask
	transparent_viewport = viewport.transparent_bg
	var world := viewport.find_world_3d()
	var environment := camera.environment if camera and camera.environment else world.environment
	lights.take_ambient(environment)
	if game_light:
		atmosphere = Atmosphere.new()
		atmosphere.take_fog(environment)
	var tree := holder.get_tree()
	_visit(tree.edited_scene_root if tree.edited_scene_root else tree.root, world, {})

	memory.geometries = _geometries
	if memory.count != _count:
		memory.count = _count
		memory.diagonal = maxf(bounds.size.length(), 1e-6)
	diagonal = memory.diagonal
	all_marked = _marked_boxes.is_empty()
	if balls.is_empty():
		for box: AABB in [bounds] if all_marked else _marked_boxes.values():
			balls.append(Vector4(box.get_center().x, box.get_center().y, box.get_center().z, box.get_longest_axis_size() / 2))


## [param above] holds the settings of the node's ancestors.
func _visit(node: Node, world: World3D, above: Dictionary) -> void:
	var spatial := node as Node3D
	if spatial and not (spatial.visible and spatial.get_world_3d() == world):
		return
	var own := Surface.settings_of(node)
	var settings := own.merged(above) if own else above
	if own.get("marked"):
		settings.marker = node.get_instance_id()
	if spatial and own.get("ball"):
		var center := spatial.global_position
		balls.append(Vector4(center.x, center.y, center.z, spatial.global_basis.x.length()))
	if node is VisualInstance3D and node.layers & (_camera_layers | OWN_LAYER):
		_add(node, settings)
	for child in node.get_children():
		_visit(child, world, settings)


func _add(node: VisualInstance3D, settings: Dictionary) -> void:
	if atmosphere and (node is OmniLight3D or node is SpotLight3D):
		atmosphere.add(node)
	elif node is Light3D:
		lights.add(node)
	elif node is MeshInstance3D and node.mesh:
		_add_mesh(node, node.mesh, [node.global_transform], [Color.WHITE], settings)
	elif node is CSGShape3D and node.is_root_shape() and node.get_meshes():
		_add_mesh(node, node.get_meshes()[1], [node.global_transform], [Color.WHITE], settings)
	elif node is MultiMeshInstance3D and node.multimesh and node.multimesh.mesh:
		var many: MultiMesh = node.multimesh
		var transforms: Array[Transform3D]
		var colors: PackedColorArray
		for i in many.instance_count if many.visible_instance_count < 0 else many.visible_instance_count:
			transforms.append(node.global_transform * many.get_instance_transform(i))
			colors.append(many.get_instance_color(i) if many.use_colors else Color.WHITE)
		_add_mesh(node, many.mesh, transforms, colors, settings)


func _add_mesh(node: GeometryInstance3D, mesh: Mesh, transforms: Array[Transform3D], colors: PackedColorArray,
		settings: Dictionary) -> void:
	_count += 1
	for index in mesh.get_surface_count():
		var material: Material = node.get_active_material(index) if node is MeshInstance3D \
				else node.material_override if node.material_override else mesh.surface_get_material(index)
		material = material if material else _memory.plain_material
		if transforms.is_empty() or not Surface.is_shadable(material) or not Geometry.has_triangles(mesh, index):
			continue
		if not surfaces.has(material):
			surfaces[material] = Surface.new(material, surfaces.size(), values.surface, tables)
		var batch := _batch_of(node, _geometry_of(mesh, index), surfaces[material], settings)
		batch.transforms.append_array(transforms)
		batch.colors.append_array(colors)
		for transform in transforms:
			batch.numbers.append(settings.get("object", _count))
			if not batch.sky:
				bounds = merged(bounds, transform * batch.box)
			if batch.marked and not batch.sky:
				var marker: int = settings.get("marker", node.get_instance_id())
				_marked_boxes[marker] = (transform * batch.box).merge(_marked_boxes.get(marker, transform * batch.box))


func _geometry_of(mesh: Mesh, index: int) -> Geometry:
	var key := [mesh.get_instance_id(), index]
	var known: Geometry = _geometries.get(key, _memory.geometries.get(key))
	_geometries[key] = known if known and not known.stale else Geometry.new(mesh, index)
	return _geometries[key]


func _batch_of(node: GeometryInstance3D, geometry: Geometry, surface: Surface, settings: Dictionary) -> Batch:
	var batch := Batch.new()
	batch.geometry = geometry
	batch.surface = surface
	batch.marked = settings.get("marked", false) if surface.marked == null else surface.marked
	batch.sky = settings.get("sky", false)
	batch.casts = settings.get("shadow", true) and not batch.sky and node.cast_shadow != node.SHADOW_CASTING_SETTING_OFF
	batch.shown = node.cast_shadow != node.SHADOW_CASTING_SETTING_SHADOWS_ONLY \
			and not (surface.blended and node.layers & _camera_layers)
	batch.mirrored = node.global_basis.determinant() < 0
	batch.box = geometry.box
	_pose(batch, node as MeshInstance3D)
	var alone := surface.blended or not batch.pose.is_empty()
	var key := [node.get_instance_id() if alone else 0, geometry, surface, batch.marked, batch.sky, batch.casts, batch.shown, batch.mirrored]
	if not _by_key.has(key):
		_by_key[key] = batch
		batches.append(batch)
	return _by_key[key]


static func _pose(batch: Batch, node: MeshInstance3D) -> void:
	for i in batch.geometry.morph_count:
		batch.pose.append(Vector4.ONE * (node.get_blend_shape_value(i) if node else 0.0))
	var boxes := batch.geometry.bone_boxes
	var skeleton := node.get_skin_reference().get_skeleton() if node and node.get_skin_reference() else RID()
	batch.skinned = boxes and skeleton and boxes.size() <= RenderingServer.skeleton_get_bone_count(skeleton)
	if not batch.skinned:
		return
	batch.box = AABB(Vector3.ZERO, -Vector3.ONE)
	for bone in boxes.size():
		var transform := RenderingServer.skeleton_bone_get_transform(skeleton, bone)
		batch.pose.append_array(rows_of(transform))
		if boxes[bone].size.x >= 0:
			batch.box = merged(batch.box, transform * boxes[bone])


static func rows_of(transform: Transform3D) -> PackedVector4Array:
	var rows: PackedVector4Array
	for i in 3:
		rows.append(Vector4(transform.basis.x[i], transform.basis.y[i], transform.basis.z[i], transform.origin[i]))
	return rows
